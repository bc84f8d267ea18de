using Microsoft.EntityFrameworkCore;

namespace FleetReliability.Store.Searches;

/// <summary>One page of a list.</summary>
internal sealed record Found<T>(IReadOnlyList<T> Rows, int Skip, bool HasMore);

internal static class Paging
{
    public const int PageSize = 50;
    public const int LargestPage = 1000;

    /// <summary>The rest are never counted, so that a page costs the same in a fleet of any size.</summary>
    public static async Task<Found<T>> PageAsync<T>(this IQueryable<T> rows, int skip, int take)
    {
        (skip, take) = (Math.Max(0, skip), Math.Clamp(take, 1, LargestPage));
        var page = await rows.Skip(skip).Take(take + 1).ToListAsync();
        return new([.. page.Take(take)], skip, page.Count > take);
    }

    public static Found<TResult> Select<T, TResult>(this Found<T> found, Func<T, TResult> map) => new([.. found.Rows.Select(map)], found.Skip, found.HasMore);
}
