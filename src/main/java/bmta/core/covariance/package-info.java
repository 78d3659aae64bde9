/** The mathematics that whole slices and scattered readings share. Internal. */
package bmta.core.covariance;
