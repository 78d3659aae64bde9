/** The measurements of one channel, made ready to fit. Internal. */
package bmta.core.samples;
