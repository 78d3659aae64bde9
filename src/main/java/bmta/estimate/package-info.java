/** What every estimator takes and gives. Internal. */
package bmta.estimate;
