/** From an {@code ImagePlus} to planes along one axis, and back. Internal. */
package bmta.data.stack;
