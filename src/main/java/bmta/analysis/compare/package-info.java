/** Sample data, baselines, and the comparison of methods. Internal. */
package bmta.analysis.compare;
