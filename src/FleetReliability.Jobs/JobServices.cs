using FleetReliability.Store;
using Hangfire;
using Hangfire.PostgreSql;
using Hangfire.PostgreSql.Factories;
using Hangfire.Storage.SQLite;
using Microsoft.Extensions.DependencyInjection;

namespace FleetReliability.Jobs;

/// <summary>Sets Hangfire up beside the store.</summary>
internal static class JobServices
{
    private const int MostWorkers = 4;

    /// <summary>On SQLite the caller must be the only process that runs jobs: two would run each job twice.</summary>
    public static IServiceCollection AddFleetJobs(this IServiceCollection services, FleetStore store, ServiceSettings settings) => services
        .AddSingleton(store)
        .AddSingleton(settings)
        .AddSingleton(_ => Storage(store.Location))
        .AddHangfire(hangfire => hangfire.SetDataCompatibilityLevel(CompatibilityLevel.Version_180).UseSimpleAssemblyNameTypeSerializer())
        .AddSingleton<AnalysisQueue>()
        .AddSingleton<Schedules>()
        .AddHostedService<JobRecovery>()
        .AddHostedService<Dispatcher>()
        .AddHangfireServer(server =>
        {
            server.WorkerCount = Math.Min(Environment.ProcessorCount, MostWorkers);
            server.SchedulePollingInterval = TimeSpan.FromSeconds(5);
        });

    private static JobStorage Storage(StoreLocation location)
    {
        if (location is SqliteFolder folder)
        {
            // A job that outlasts the timeout would run twice, so it is long, and JobRecovery brings back the jobs of a killed process.
            return new SQLiteStorage(
                folder.PathOf("jobs.db"),
                new SQLiteStorageOptions { QueuePollInterval = TimeSpan.FromMilliseconds(200), InvisibilityTimeout = TimeSpan.FromDays(7) });
        }

        var options = new PostgreSqlStorageOptions { EnableLongPolling = true, UseSlidingInvisibilityTimeout = true };
        return new PostgreSqlStorage(new NpgsqlConnectionFactory(((PostgreSqlDatabase)location).ConnectionString, options), options);
    }
}
