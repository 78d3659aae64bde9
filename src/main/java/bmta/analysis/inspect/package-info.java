/**
 * What the preview and Inspect show: their fits, pictures and plots, without any window. Internal.
 */
package bmta.analysis.inspect;
