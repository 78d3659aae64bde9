/** The Tucker model and its solvers. Internal. */
package bmta.core.tucker;
