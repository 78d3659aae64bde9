/** What files declare about their pixels, and how an image carries it. */
package bmta.data.meta;
