/** The paper's blend of a basis fit and a kernel average. Internal. */
package bmta.core.paper;
