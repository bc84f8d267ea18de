namespace FleetReliability.Warranty.Projections;

/// <summary>The hazards that one socket's parts meet on a path, with their level in each step.</summary>
/// <param name="Mechanisms">Those of the socket.</param>
/// <param name="Levels">By step and then mechanism: the drift and the season, times what a remedy leaves.</param>
internal sealed record SteppedHazards(PathHazards Path, TimeSteps Steps, DriftingHazard[] Mechanisms, double[][] Levels)
{
    public static SteppedHazards Of(
        PathHazards path, SocketSurvivors socket, SalesStatus status, TimeSteps steps, Remedy? remedy)
    {
        var own = path.Mechanisms[socket.FirstMechanism..(socket.FirstMechanism + socket.MechanismCount)];
        double[] LevelsIn(int step)
        {
            var levels = new double[own.Length];
            for (var j = 0; j < own.Length; j++)
            {
                // No remedy reaches back to the failures that are still unreported.
                var left = remedy is null || step == 0
                    ? 1
                    : remedy.HazardLeft(socket.FirstMechanism + j, status, steps.Ends[step - 1], steps.Ends[step]);
                var month = steps.Months[step];
                levels[j] = left * own[j].LevelIn(month) * (own[j].Effects?.Seasons?[steps.Seasons[month]] ?? 1);
            }

            return levels;
        }

        var isSteady = remedy is null && Array.TrueForAll(own, hazard => hazard.IsSteady);
        var byStep = new double[steps.Count][];
        for (var step = 0; step < byStep.Length; step++)
        {
            byStep[step] = isSteady && step > 0 ? byStep[0] : LevelsIn(step);
        }

        return new SteppedHazards(path, steps, own, byStep);
    }
}
