/** Small dense matrices. Internal. */
package bmta.core.linalg;
