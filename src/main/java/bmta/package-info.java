/** The front door: {@link bmta.Bmta} reconstructs ImgLib2 stacks. Public API. */
package bmta;
