namespace FleetReliability.Warranty.Projections;

/// <summary>The answer to a projection under one set of hazards.</summary>
/// <param name="UnitsCovered">The units in service that are working and under cover on the as-of date.</param>
internal sealed record ProjectedClaims(ClaimTable Claims, double UnitsCovered)
{
    /// <param name="steps">Those of this projection.</param>
    public static ProjectedClaims Of(
        Projection projection, TimeSteps steps, PathHazards hazards, CancellationToken cancellation = default)
    {
        var layout = new ClaimLayout(projection.HorizonMonths, hazards.Mechanisms.Length);
        var cells = new double[layout.Cells];
        var partsCovered = 0.0;
        foreach (var socket in projection.Sockets)
        {
            foreach (var status in (ReadOnlySpan<SalesStatus>)[SalesStatus.InService, SalesStatus.Unsold])
            {
                if (socket.Groups.Any(group => group.Status == status))
                {
                    var stepped = SteppedHazards.Of(hazards, socket, status, steps, projection.Remedy);
                    var ledger = new ClaimLedger(cells, layout, status, socket.FirstMechanism, steps);
                    var integrator = new IncidenceIntegrator(projection, stepped, ledger);
                    var covered = integrator.Run(socket.Groups, status, cancellation);
                    partsCovered += status == SalesStatus.InService ? covered : 0;
                }
            }
        }

        // A repaired unit has a part in each socket.
        return new ProjectedClaims(new ClaimTable(layout, cells), partsCovered / Math.Max(1, projection.Sockets.Count));
    }
}

/// <summary>The cells of a claim table in the making that belong to one socket and one sales status.</summary>
internal sealed class ClaimLedger(
    double[] cells, ClaimLayout layout, SalesStatus status, int firstMechanism, TimeSteps steps)
{
    /// <summary>By the socket's mechanisms.</summary>
    public Span<double> FirstFailuresIn(int step) =>
        cells.AsSpan(layout.FirstFailures(status, steps.Months[step]) + firstMechanism);

    /// <inheritdoc cref="FirstFailuresIn"/>
    public Span<double> RepeatsIn(int step) =>
        cells.AsSpan(layout.Repeats(status, steps.Months[step]) + firstMechanism);
}
