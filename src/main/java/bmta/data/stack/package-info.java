/** The cube, its lanes along one axis, their fit, and the cube of the result. Internal. */
package bmta.data.stack;
