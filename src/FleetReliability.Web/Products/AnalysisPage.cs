using FleetReliability.Reports.Content;
using FleetReliability.Store.Analyses;
using FleetReliability.Store.Entities;
using FleetReliability.Warranty;
using FleetReliability.Warranty.Effects;
using FleetReliability.Web.Shell;
using Microsoft.AspNetCore.Components;

namespace FleetReliability.Web.Products;

/// <summary>A view of a product's current analysis, or of the past one that its address names.</summary>
public abstract class AnalysisPage : LivePage
{
    [Parameter]
    public int Id { get; set; }

    [Parameter]
    public int? AnalysisId { get; set; }

    internal ProductStanding? Standing { get; private set; }

    internal Analysis? Shown { get; private set; }

    internal ProductAnalysis? Result { get; private set; }

    /// <summary>Null for the current one.</summary>
    internal int? Past => AnalysisId ?? AskedNumber("analysis");

    /// <summary>The result, if it has a forecast to show.</summary>
    private protected ProductAnalysis? Fitted => Result?.HasForecast() == true ? Result : null;

    /// <summary>Another view of the same analysis.</summary>
    private protected string View(string page, params (string, object?)[] query) => Links.To($"/products/{Id}/{page}", [.. query, ("analysis", Past)]);

    /// <summary>
    /// Offers to declare each step that the current analysis has found. Null where there are no effects.
    /// </summary>
    private protected TextTable? EffectTable(IReadOnlyList<ReportedEffect> effects, bool canChange) =>
        EffectWording.Table(Result!, effects, found => canChange && Past is null ? Links.Declare(Id, found) : null);

    private protected override async Task LoadAsync()
    {
        var found = await Store.StandingAsync(Id);
        var analysis = Past is { } past ? await Store.FindAnalysisAsync(past) : found?.Current;
        if (found is null || (Past is not null && analysis?.ProductId != Id))
        {
            Navigation.NotFound();
            return;
        }

        (Standing, Shown, Result) = (found, analysis, await Store.ResultAsync(analysis?.Id));
    }
}
