using MathNet.Numerics;

namespace FleetReliability.Statistics.Numerics;

/// <summary>
/// The regularised incomplete gamma and beta functions, in logs (DLMF 8.7.1, 8.9 and 8.17.22). Math.NET's give 0 for P(0.1, 1e-16),
/// which is 0.026, and underflow in the far tails.
/// </summary>
internal static class Incomplete
{
    // Near the mean the terms needed grow as the root of the shape, so this serves shapes up to about 1e12.
    private const int MostTerms = 20_000_000;
    private const double Precision = 1e-15;
    private const double Tiny = 1e-300;

    public static Tails Gamma(double shape, double x)
    {
        if (x <= 0 || double.IsInfinity(x))
        {
            return Tails.FromLower(x <= 0 ? double.NegativeInfinity : 0);
        }

        if (x >= shape + 1)
        {
            return Tails.FromUpper(SaddlePoint.LogPoisson(shape, x) + Math.Log(shape / GammaFraction(shape, x)));
        }

        var (sum, term) = (1.0, 1.0);
        for (var n = 1; term > sum * Precision * (1 - (x / (shape + n))); n++)
        {
            sum += term *= n < MostTerms ? x / (shape + n) : throw new NonConvergenceException();
        }

        return Tails.FromLower(SaddlePoint.LogPoisson(shape, x) + Math.Log(sum));
    }

    /// <summary>For x ≥ shape + 1: x times the hazard of the gamma distribution with unit scale.</summary>
    public static double GammaFraction(double shape, double x) => Fraction(x + 1 - shape, n => (n * (shape - n), x + (2 * n) + 1 - shape));

    /// <param name="y">1 − x, which the caller may know more exactly.</param>
    public static Tails Beta(double a, double b, double x, double y)
    {
        if (x <= 0 || y <= 0)
        {
            return Tails.FromLower(x <= 0 ? double.NegativeInfinity : 0);
        }

        return x < (a + 1) / (a + b + 2) ? Tails.FromLower(LogLowerBeta(a, b, x, y)) : Tails.FromUpper(LogLowerBeta(b, a, y, x));
    }

    private static double LogLowerBeta(double a, double b, double x, double y)
    {
        var fraction = Fraction(1, n =>
        {
            var m = Math.Floor(n / 2);
            return (x * (n % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m)) / ((a + n - 1) * (a + n)), 1);
        });
        return SaddlePoint.LogBinomial(a, b, x, y) + Math.Log(b / (a + b) / fraction);
    }

    // first + a₁/(b₁ + a₂/(b₂ + ...)), by Lentz's method. The beta's terms alternate in size, so two in a row must be negligible.
    private static double Fraction(double first, Func<double, (double A, double B)> terms)
    {
        var (value, c, d, quiet) = (first, first, 0.0, 0);
        for (var n = 1; n < MostTerms; n++)
        {
            var (a, b) = terms(n);
            (c, d) = (b + (a / c), b + (a * d));
            (c, d) = (c == 0 ? Tiny : c, 1 / (d == 0 ? Tiny : d));
            value *= c * d;
            quiet = Math.Abs((c * d) - 1) > Precision ? 0 : quiet + 1;
            if (quiet == 2)
            {
                return value;
            }
        }

        throw new NonConvergenceException();
    }
}
