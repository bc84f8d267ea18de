using FleetReliability.Warranty;
using FleetReliability.Warranty.Alerts;
using FleetReliability.Warranty.Effects;
using Microsoft.AspNetCore.WebUtilities;

namespace FleetReliability.Web.Shell;

/// <summary>The addresses that hold users' text.</summary>
internal static class Links
{
    public static string To(string path, params (string Name, object? Value)[] query) =>
        QueryHelpers.AddQueryString(path, query.Select(pair => KeyValuePair.Create(pair.Name, pair.Value?.ToString())));

    public static string Unit(string serial) => To("/units", ("serial", serial));

    /// <param name="group">As in an <see cref="Alert"/>.</param>
    public static string Returns(int productId, string? mechanism, string? group = null, string? value = null) => To(
        "/returns",
        [
            ("product", productId),
            ("mechanism", mechanism == Warranty.Mechanisms.Label.All ? null : mechanism),
            .. group switch
            {
                null => [],
                Alert.Built => [("built", value)],
                Alert.InService => [("inService", value)],
                Alert.Calendar => [("failed", value)],
                _ => new (string, object?)[] { ("attribute", group), ("value", value) },
            },
        ]);

    /// <summary>To the settings, with a row filled in for a step that was found. Null for any other effect.</summary>
    public static (string Text, string Address)? Declare(int productId, ReportedEffect found)
    {
        if (found.Effect is not { Kind: EffectKind.Step, IsDeclared: false, From: { } from }
            || found.Mechanisms is not [var name])
        {
            return null;
        }

        var mechanism = name == Warranty.Mechanisms.Label.All ? null : name;
        var settings = To($"/products/{productId}/settings", ("declare", from.Iso()), ("mechanism", mechanism));
        return ("Declare it", $"{settings}#design-changes");
    }

    public static (string Text, string Address)? Remedy(int productId, AnalysisWarning warning) => warning.Code switch
    {
        WarningCodes.StaleData or WarningCodes.InServiceEstimated or WarningCodes.UsageFromReturns or WarningCodes.UsageUnknown =>
            ("Import files", "/import"),
        WarningCodes.AfterWarranty or WarningCodes.RepeatReturns or WarningCodes.LaterRecords
            or WarningCodes.CostAssumed or WarningCodes.NevadaAges or WarningCodes.UnusedPin =>
            ("Open the settings", $"/products/{productId}/settings"),
        WarningCodes.SimilarLabels => ("Merge labels", $"/products/{productId}/data"),
        WarningCodes.PoorRecord => ("See the track record", $"/products/{productId}/record"),
        WarningCodes.Extrapolation => ("Compare the models", $"/products/{productId}/mechanisms"),
        WarningCodes.Drift => ("See the cohorts", $"/products/{productId}/cohorts"),
        _ => warning.Mechanism is { } name ? ("See its plot, or pin a model", To($"/products/{productId}/mechanisms", ("name", name))) : null,
    };
}
