/** Planes of floats, and the tuned loops over them. Internal. */
package bmta.core.plane;
