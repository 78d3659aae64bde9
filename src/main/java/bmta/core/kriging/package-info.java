/** The automatic method: basis and kernel fitted jointly, by window and spatial band. Internal. */
package bmta.core.kriging;
