/** Turns guides, transmitters and walls into the features that the core fits. Internal. */
package bmta.site;
