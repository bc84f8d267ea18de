namespace FleetReliability.Statistics.Numerics;

/// <summary>A point of a function, with its curvature there along perpendicular unit directions, the least first. It is positive on a hill.</summary>
internal sealed record Peak(double[] Point, double Value, double[][] Directions, double[] Curvatures)
{
    /// <summary>No step gains anything. The point may still lie on a ridge, or on the way to infinity.</summary>
    public bool IsStationary { get; init; }

    /// <summary>The gradient vanishes and the function falls away in every direction.</summary>
    public bool IsMaximum { get; init; }

    /// <param name="information">Minus the Hessian, row after row.</param>
    public static Peak At(double[] point, double value, double[] information)
    {
        var (curvatures, directions) = SymmetricEigen.Of(information);
        return new Peak(point, value, directions, curvatures);
    }

    /// <summary>A guess, to start from.</summary>
    public static Peak Near(double[] point)
    {
        var information = new double[point.Length * point.Length];
        for (var k = 0; k < point.Length; k++)
        {
            information[k * (point.Length + 1)] = 100;
        }

        return At(point, double.NaN, information);
    }

    /// <summary>The standard error along one direction, capped where the function is flat. Derivatives are taken on this scale.</summary>
    public double Spread(int direction) => 1 / Math.Sqrt(Math.Max(Math.Abs(Curvatures[direction]), 0.1));

    /// <summary>The log of the product of the standard errors, as Laplace's method needs it.</summary>
    public double LogWidth() => Enumerable.Range(0, Point.Length).Sum(direction => Math.Log(Spread(direction)));

    public double[] Moved(int direction, double distance)
    {
        Span<double> step = stackalloc double[Point.Length];
        step[direction] = distance;
        return Along(step, Point);
    }

    /// <summary>Where a step, given by its length in each direction, leads from an origin.</summary>
    public double[] Along(ReadOnlySpan<double> step, ReadOnlySpan<double> origin)
    {
        var point = origin.ToArray();
        for (var k = 0; k < step.Length; k++)
        {
            for (var i = 0; i < point.Length && step[k] != 0; i++)
            {
                point[i] += step[k] * Directions[k][i];
            }
        }

        return point;
    }
}
