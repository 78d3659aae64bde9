/** Follows motion between neighbouring samples, where that predicts better. Internal. */
package bmta.core.motion;
