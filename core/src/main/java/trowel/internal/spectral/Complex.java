package trowel.internal.spectral;

/** As much of the complex numbers as singular exponents need. */
record Complex(double re, double im) {
  Complex plus(double x) {
    return new Complex(re + x, im);
  }

  Complex plus(Complex z) {
    return new Complex(re + z.re, im + z.im);
  }

  Complex times(double x) {
    return new Complex(re * x, im * x);
  }

  Complex times(Complex z) {
    return new Complex(re * z.re - im * z.im, re * z.im + im * z.re);
  }

  Complex over(Complex z) {
    return times(new Complex(z.re, -z.im)).times(1 / (z.re * z.re + z.im * z.im));
  }

  double abs() {
    return Math.hypot(re, im);
  }

  Complex exp() {
    return new Complex(Math.cos(im), Math.sin(im)).times(Math.exp(re));
  }

  Complex sin() {
    return wave(Math.sin(re), Math.cos(re));
  }

  Complex cos() {
    return wave(Math.cos(re), -Math.sin(re));
  }

  /** Of a sine or a cosine that has this value and slope on the real axis. */
  private Complex wave(double value, double slope) {
    double growth = Math.exp(im); // far quicker than cosh and sinh
    return new Complex(value * (growth + 1 / growth) / 2, slope * (growth - 1 / growth) / 2);
  }
}
