/** What every estimator takes and gives. Internal. */
package bmta.core.estimate;
