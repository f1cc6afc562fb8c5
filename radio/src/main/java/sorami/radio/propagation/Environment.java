package sorami.radio.propagation;

import static java.lang.Math.log10;
import static java.lang.Math.pow;

import java.util.Locale;

/** The surroundings that the Okumura-Hata model tells apart. */
public enum Environment {
  OPEN,
  SUBURBAN,
  SMALL_CITY,
  LARGE_CITY_LOW,
  LARGE_CITY_HIGH;

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The model's a(h2). */
  double receiverHeightGainDb(double frequencyMhz, double heightM) {
    double logF = log10(frequencyMhz);
    return switch (this) {
      case OPEN, SUBURBAN, SMALL_CITY -> (1.1 * logF - 0.7) * heightM - (1.56 * logF - 0.8);
      case LARGE_CITY_LOW -> 8.29 * pow(log10(1.54 * heightM), 2) - 1.1;
      case LARGE_CITY_HIGH -> 3.2 * pow(log10(11.75 * heightM), 2) - 4.97;
    };
  }

  /** The model's C. */
  double correctionDb(double frequencyMhz) {
    double logF = log10(frequencyMhz);
    return switch (this) {
      case OPEN -> -4.78 * logF * logF + 18.33 * logF - 40.94;
      case SUBURBAN -> -2 * pow(log10(frequencyMhz / 28), 2) - 5.4;
      case SMALL_CITY, LARGE_CITY_LOW, LARGE_CITY_HIGH -> 0;
    };
  }
}
