/** Chooses the estimator for a method, and serves the lazy result. Internal. */
package bmta.core.engine;
