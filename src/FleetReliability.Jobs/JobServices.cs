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
    private const int SpareThreads = 16;

    // A server, or a job on PostgreSQL, that has given no sign for this long is taken for dead.
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(20);

    /// <summary>On SQLite the caller must be the only process that runs jobs: two would run each job twice.</summary>
    public static IServiceCollection AddFleetJobs(this IServiceCollection services, FleetStore store, ServiceSettings settings)
    {
        // An analysis fills a thread for each core at two levels. The pool adds threads slowly, and pages would wait behind it.
        ThreadPool.SetMinThreads((2 * Environment.ProcessorCount * (settings.Workers + 1)) + SpareThreads, 1);
        services
            .AddSingleton(settings)
            .AddSingleton(_ => Storage(store.Location))
            .AddHangfire(hangfire => hangfire.SetDataCompatibilityLevel(CompatibilityLevel.Version_180).UseSimpleAssemblyNameTypeSerializer())
            .AddSingleton(provider => new Unattended(
                store, ActivatorUtilities.CreateInstance<AnalysisQueue>(provider, store), ActivatorUtilities.CreateInstance<Schedules>(provider, store)))
            .AddSingleton<JobRecovery>()
            .AddHostedService(provider => provider.GetRequiredService<JobRecovery>())
            .AddHostedService<Dispatcher>();
        return settings.Workers == 0 ? services : services.AddHangfireServer(server =>
        {
            server.WorkerCount = settings.Workers;
            server.SchedulePollingInterval = server.HeartbeatInterval = TimeSpan.FromSeconds(5);
        });
    }

    /// <summary>Whether some process that shares the queue is running jobs.</summary>
    public static bool HasLiveServer(this JobStorage storage) =>
        storage.GetMonitoringApi().Servers().Any(server => DateTime.UtcNow - (server.Heartbeat ?? server.StartedAt) < Silence);

    private static JobStorage Storage(StoreLocation location)
    {
        if (location is SqliteFolder folder)
        {
            // A job that outlasts the timeout would run twice, so it is long, and JobRecovery brings back the jobs of a killed process.
            return new SQLiteStorage(
                folder.PathOf("jobs.db"),
                new SQLiteStorageOptions { QueuePollInterval = TimeSpan.FromMilliseconds(200), InvisibilityTimeout = TimeSpan.FromDays(7) });
        }

        var options = new PostgreSqlStorageOptions
        {
            EnableLongPolling = true,
            UseSlidingInvisibilityTimeout = true,
            InvisibilityTimeout = Silence,
            QueuePollInterval = TimeSpan.FromSeconds(2),
            DistributedLockTimeout = TimeSpan.FromMinutes(1),
        };

        // Hangfire makes its tables here, and processes take turns at that too.
        using var turn = location.TakeSchemaTurnAsync().GetAwaiter().GetResult();
        return new PostgreSqlStorage(new NpgsqlConnectionFactory(((PostgreSqlDatabase)location).Settled().ToString(), options), options);
    }
}
