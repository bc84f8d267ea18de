using FleetReliability.Store;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Routing;
using Microsoft.AspNetCore.WebUtilities;

namespace FleetReliability.Web.Shell;

/// <summary>A page that loads again whenever its address or the store changes. What a person has chosen on it stands in its address.</summary>
public abstract class LivePage : ComponentBase, IDisposable
{
    private Task loading = Task.CompletedTask;
    private Uri address = null!;

    [Inject]
    private protected FleetStore Store { get; set; } = null!;

    [Inject]
    private protected NavigationManager Navigation { get; set; } = null!;

    /// <summary>False for a page on which loading again would lose what is being typed.</summary>
    private protected virtual bool FollowsStore => true;

    [Inject]
    private StoreWatcher Watcher { get; set; } = null!;

    public virtual void Dispose()
    {
        Watcher.Changed -= Refresh;
        Navigation.LocationChanged -= Moved;
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized()
    {
        Navigation.LocationChanged += Moved;
        if (RendererInfo.IsInteractive && FollowsStore)
        {
            Watcher.Changed += Refresh;
        }
    }

    protected override Task OnParametersSetAsync()
    {
        address = new Uri(Navigation.Uri);
        return ReloadAsync();
    }

    private protected abstract Task LoadAsync();

    /// <summary>A value in the query. Null if it is absent or blank.</summary>
    private protected string? Asked(string name) =>
        QueryHelpers.ParseQuery(address.Query).GetValueOrDefault(name).FirstOrDefault()?.Trim() is { Length: > 0 } text ? text : null;

    private protected int? AskedNumber(string name) => int.TryParse(Asked(name), out var number) && number >= 0 ? number : null;

    /// <summary>This page's address with other values in its query. A list goes back to its first page.</summary>
    private protected string With(params IEnumerable<(string Name, string? Value)> changes) => Navigation.GetUriWithQueryParameters(
        changes.UnionBy([("skip", null)], change => change.Item1)
            .ToDictionary(c => c.Item1, object? (c) => string.IsNullOrWhiteSpace(c.Item2) ? null : c.Item2));

    private protected void Ask(string name, string? value) => Navigation.NavigateTo(With((name, value)));

    /// <summary>Loads run one after another, so that a slow one cannot overwrite a newer one.</summary>
    private protected Task ReloadAsync()
    {
        async Task AfterAsync(Task earlier)
        {
            await earlier;
            await LoadAsync();
        }

        return loading = AfterAsync(loading);
    }

    private void Moved(object? sender, LocationChangedEventArgs move)
    {
        if (new Uri(move.Location) is var next && next.AbsolutePath == address.AbsolutePath && next.Query != address.Query)
        {
            address = next;
            Refresh();
        }
    }

    private void Refresh() => _ = InvokeAsync(async () =>
    {
        try
        {
            await ReloadAsync();
            StateHasChanged();
        }
        catch (Exception fault)
        {
            await DispatchExceptionAsync(fault);
        }
    });
}
