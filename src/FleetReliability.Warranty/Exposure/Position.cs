using FleetReliability.Warranty.Settings;

namespace FleetReliability.Warranty.Exposure;

/// <summary>A part's life that ended in a failure.</summary>
/// <param name="Before">The failure at which the part was fitted, or null for an original.</param>
internal readonly record struct Ended(Spell Part, CountedFailure Failure, CountedFailure? Before);

/// <summary>
/// What fails and is renewed as one, with the lives that have ended in it and those that go on. It is the whole unit, whose mechanisms
/// compete; but a repair renews only the failed part, so a repaired unit has a position for each mechanism.
/// </summary>
internal sealed record Position(List<Spell> Running, IEnumerable<Ended> Ended)
{
    /// <summary>In the alphabetical order of their mechanisms.</summary>
    public static List<Position> Of(FleetExposure fleet) => fleet.Options.AfterFailure == AfterFailure.Repaired && fleet.Failures.Count > 0
        ? [.. fleet.Failures.Select(failure => failure.Mechanism).Distinct().Order(StringComparer.OrdinalIgnoreCase).Select(name => Of(fleet, name))]
        : [Of(fleet, null)];

    private static Position Of(FleetExposure fleet, string? mechanism)
    {
        bool IsOwn(CountedFailure failure) => mechanism is null || failure.Mechanism == mechanism;

        IEnumerable<Ended> Lives()
        {
            foreach (var (unit, failures) in fleet.Failed)
            {
                CountedFailure? before = null;
                foreach (var failure in failures)
                {
                    if (IsOwn(failure))
                    {
                        yield return new Ended(unit with { Fitted = before?.Day }, failure, before);
                        before = failure;
                    }
                }
            }
        }

        var renewed = fleet.Renews ? fleet.Failed.Select(failed => failed.Unit with { Fitted = failed.Failures.LastOrDefault(IsOwn)?.Day }) : [];
        return new Position([.. fleet.Unfailed, .. renewed], Lives());
    }
}
