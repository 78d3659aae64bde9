/** The values that go into a reconstruction and come out of it. Public API. */
package bmta.model;
