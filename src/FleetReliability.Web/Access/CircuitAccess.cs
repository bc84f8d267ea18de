using FleetReliability.Jobs;
using FleetReliability.Store;
using FleetReliability.Store.Access;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server.Circuits;

namespace FleetReliability.Web.Access;

/// <summary>Gives an open page the rights of whoever opened it, and takes them away when the store does.</summary>
internal sealed class CircuitAccess(Caller caller, AuthenticationStateProvider state, Unattended service, NavigationManager navigation)
    : CircuitHandler, IDisposable
{
    private readonly PeriodicTimer timer = new(TimeSpan.FromSeconds(2));

    public override async Task OnCircuitOpenedAsync(Circuit circuit, CancellationToken cancellationToken)
    {
        caller.Actor = (await state.GetAuthenticationStateAsync()).User.Actor();
        _ = WatchAsync();
    }

    public void Dispose() => timer.Dispose();

    private async Task WatchAsync()
    {
        while (await timer.WaitForNextTickAsync())
        {
            if (caller.Actor is not { } actor || !await HoldsAsync(actor))
            {
                // A browser that ignores the reload keeps a page that can read nothing more.
                caller.Actor = null;
                navigation.Refresh(forceReload: true);
                return;
            }
        }
    }

    private async Task<bool> HoldsAsync(Actor actor)
    {
        try
        {
            return await service.Store.ReadAsync(db => db.HoldsAsync(actor));
        }
        catch (StoreException)
        {
            // The page can read nothing meanwhile either.
            return true;
        }
    }
}
