/** Where and when a map reaches a threshold. Internal. */
package bmta.analysis.coverage;
