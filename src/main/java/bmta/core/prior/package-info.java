/** Bases and kernels along the axis. Internal. */
package bmta.core.prior;
