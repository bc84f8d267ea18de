using FleetReliability.Store;
using Microsoft.AspNetCore.Components;

namespace FleetReliability.Web.Shell;

/// <summary>A page that loads again whenever its address or the store changes.</summary>
public abstract class LivePage : ComponentBase, IDisposable
{
    private Task loading = Task.CompletedTask;

    [Inject]
    private protected FleetStore Store { get; set; } = null!;

    [Inject]
    private protected NavigationManager Navigation { get; set; } = null!;

    [Inject]
    private StoreWatcher Watcher { get; set; } = null!;

    public virtual void Dispose()
    {
        Watcher.Changed -= Refresh;
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized()
    {
        if (RendererInfo.IsInteractive)
        {
            Watcher.Changed += Refresh;
        }
    }

    protected override Task OnParametersSetAsync() => ReloadAsync();

    private protected abstract Task LoadAsync();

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
