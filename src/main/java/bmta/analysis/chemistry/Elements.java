package bmta.analysis.chemistry;

import bmta.core.runtime.Messages;
import bmta.data.text.Numbers;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The elements up to plutonium, with their masses in dalton. */
public final class Elements {
  private static final String[] TABLE =
      ("H 1.008 He 4.0026 Li 6.94 Be 9.0122 B 10.81 C 12.011 N 14.007 O 15.999 F 18.9984 Ne 20.180"
              + " Na 22.990 Mg 24.305 Al 26.982 Si 28.085 P 30.974 S 32.06 Cl 35.45 Ar 39.95"
              + " K 39.098 Ca 40.078 Sc 44.956 Ti 47.867 V 50.942 Cr 51.996 Mn 54.938 Fe 55.845"
              + " Co 58.933 Ni 58.693 Cu 63.546 Zn 65.38 Ga 69.723 Ge 72.630 As 74.922 Se 78.971"
              + " Br 79.904 Kr 83.798 Rb 85.468 Sr 87.62 Y 88.906 Zr 91.224 Nb 92.906 Mo 95.95"
              + " Tc 98 Ru 101.07 Rh 102.91 Pd 106.42 Ag 107.87 Cd 112.41 In 114.82 Sn 118.71"
              + " Sb 121.76 Te 127.60 I 126.90 Xe 131.29 Cs 132.91 Ba 137.33 La 138.91 Ce 140.12"
              + " Pr 140.91 Nd 144.24 Pm 145 Sm 150.36 Eu 151.96 Gd 157.25 Tb 158.93 Dy 162.50"
              + " Ho 164.93 Er 167.26 Tm 168.93 Yb 173.05 Lu 174.97 Hf 178.49 Ta 180.95 W 183.84"
              + " Re 186.21 Os 190.23 Ir 192.22 Pt 195.08 Au 196.97 Hg 200.59 Tl 204.38 Pb 207.2"
              + " Bi 208.98 Po 209 At 210 Rn 222 Fr 223 Ra 226 Ac 227 Th 232.04 Pa 231.04"
              + " U 238.03 Np 237 Pu 244")
          .split(" ", -1);

  /** The mass of each one's most abundant isotope, or of its longest-lived one. */
  private static final String[] MAIN_ISOTOPES =
      ("1.007825 4.002603 7.016004 9.012182 11.009305 12.000000 14.003074 15.994915"
              + " 18.998403 19.992440 22.989770 23.985042 26.981538 27.976927 30.973762 31.972071"
              + " 34.968853 39.962383 38.963707 39.962591 44.955910 47.947947 50.943964 51.940512"
              + " 54.938050 55.934942 58.933200 57.935348 62.929601 63.929147 68.925581 73.921178"
              + " 74.921596 79.916522 78.918338 83.911507 84.911789 87.905614 88.905848 89.904704"
              + " 92.906378 97.905408 97.907216 101.904349 102.905504 105.903483 106.905093"
              + " 113.903358 114.903878 119.902197 120.903818 129.906223 126.904468 131.904155"
              + " 132.905447 137.905241 138.906348 139.905434 140.907648 141.907719 144.912744"
              + " 151.919728 152.921226 157.924101 158.925343 163.929171 164.930319 165.930290"
              + " 168.934211 173.938858 174.940768 179.946549 180.947996 183.950933 186.955751"
              + " 191.961479 192.962924 194.964774 196.966552 201.970626 204.974412 207.976636"
              + " 208.980383 208.982416 209.987131 222.017571 223.019731 226.025403 227.027747"
              + " 232.038050 231.035879 238.050783 237.048167 244.064198")
          .split(" ", -1);

  private static final int COUNT = TABLE.length / 2;
  private static final double DEUTERIUM = 2.014102;
  private static final double TRITIUM = 3.016049;

  private Elements() {}

  /** The atomic number of a symbol in any case, or of a number such as 6 or 6.000. */
  static OptionalInt number(String name) {
    String whole = name.replaceFirst("\\.0*+$", "");
    return IntStream.rangeClosed(1, COUNT)
        .filter(z -> symbol(z).equalsIgnoreCase(name) || whole.equals(Integer.toString(z)))
        .findFirst();
  }

  static String symbol(int number) {
    return TABLE[2 * number - 2];
  }

  /** What Gaussian, Q-Chem, Psi4 and CFOUR assume. */
  static double mainIsotope(int number) {
    return Double.parseDouble(MAIN_ISOTOPES[number - 1]);
  }

  /** The standard atomic weight, which ORCA, Turbomole and xtb assume. */
  static double weight(int number) {
    return Double.parseDouble(TABLE[2 * number - 1]);
  }

  /** The value of {@code masses=}: for each atom an element, D, T, or a mass in dalton. */
  public static double[] masses(String list) {
    return Arrays.stream(Numbers.plain(list).trim().split("[\\s,;]++", -1))
        .filter(item -> !item.isEmpty())
        .mapToDouble(Elements::mass)
        .toArray();
  }

  private static double mass(String item) {
    if (item.matches("(?i)[DT]")) {
      return item.equalsIgnoreCase("D") ? DEUTERIUM : TRITIUM;
    }
    if (item.matches("\\d{1,9}(\\.\\d*+)?") && Double.parseDouble(item) > 0) {
      return Double.parseDouble(item);
    }
    if (!number(item).isPresent()) {
      throw new BmtaException(
          "masses= holds "
              + Messages.quoted(item)
              + ", which is no element and no positive mass. List every atom in the Hessian's order, such as masses=O,H,D or masses=15.995,1.008,2.014.");
    }
    return weight(number(item).getAsInt());
  }
}
