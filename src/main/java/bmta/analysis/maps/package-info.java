/** Maps to hand over: their export, and what changed in them. Internal. */
package bmta.analysis.maps;
