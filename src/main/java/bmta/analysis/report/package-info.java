/** Tables, JSON, plots and annotated pictures, which need no window. Internal. */
package bmta.analysis.report;
