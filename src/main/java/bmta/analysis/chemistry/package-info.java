/**
 * Hessians along a reaction path: the files of quantum-chemistry programs, their alignment, and
 * harmonic frequencies. Lengths are in bohr, energies in hartree and masses in dalton.
 */
package bmta.analysis.chemistry;
