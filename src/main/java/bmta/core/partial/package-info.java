/** Completes partly measured slices by kriging across the plane and along the axis. Internal. */
package bmta.core.partial;
