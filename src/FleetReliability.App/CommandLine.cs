using System.CommandLine;
using System.CommandLine.Parsing;
using FleetReliability.App.Commands;
using FleetReliability.Intake;
using FleetReliability.Store;
using FleetReliability.Warranty.Settings;

namespace FleetReliability.App;

/// <summary>The fleetrel command. It exits with 0 on success, 2 for bad input or usage, and 1 for a fault of its own or of its store.</summary>
internal static class CommandLine
{
    private const int Fault = 1;
    private const int BadInput = 2;

    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter errors)
    {
        WarmUp.For(args);
        var root = new RootCommand("Warranty forecasts and life data analysis from field returns.");
        Array.ForEach(Commands(args), root.Add);
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var help = $"See 'fleetrel {string.Concat(parsed.Tokens.Where(token => token.Type == TokenType.Command).Select(token => $"{token.Value} "))}--help'.";
        if (parsed.Errors.Count > 0)
        {
            await errors.WriteLineAsync($"{string.Join('\n', parsed.Errors.Select(error => error.Message))}\n{help}");
            return BadInput;
        }

        try
        {
            // With no termination timeout, Ctrl+C is left to the web host, which stops its jobs in good order.
            return await parsed.InvokeAsync(new InvocationConfiguration
            {
                Output = output,
                Error = errors,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
        }
        catch (Exception fault) when (StoreException.Of(fault) is { } outage)
        {
            await errors.WriteLineAsync(outage.Message);
            return Fault;
        }
        catch (InputException refusal)
        {
            await errors.WriteLineAsync(refusal.Message);
            if (refusal.BadRows > 0 && parsed.CommandResult.Command is ImportCommand or AnalyzeCommand)
            {
                await errors.WriteLineAsync($"Correct {(refusal.BadRows == 1 ? "that row" : "those rows")}, or give --skip-bad-rows to go on without.");
            }

            return BadInput;
        }
        catch (SettingException refusal)
        {
            await errors.WriteLineAsync($"{AnalysisFlags.Flag(refusal.Setting)} cannot be {InputProblem.Quote(refusal.Value)}. {refusal.Remedy}");
            return BadInput;
        }
        catch (Exception fault)
        {
            await errors.WriteLineAsync($"fleetrel failed, through no fault in your input. Please report this:\n{fault}");
            return Fault;
        }
    }

    // Setting all of them up takes as long as starting the runtime, so those that need no store skip the rest.
    private static Command[] Commands(string[] args) => args switch
    {
        [AnalyzeCommand.Word, ..] => [new AnalyzeCommand()],
        [FitCommand.Word, ..] => [new FitCommand()],
        [CalcCommand.Word, ..] => [new CalcCommand()],
        _ => All(),
    };

    private static Command[] All() =>
    [
        new ServeCommand(), new WorkerCommand(), new ImportCommand(), new UndoCommand(), new ExportCommand(), new AnalyzeCommand(), new FitCommand(),
        new CalcCommand(), new CloseCommand(), BackupCommands.Write(), BackupCommands.Restore(),
        new AccessCommands().Users(), new AccessCommands().Keys(),
    ];
}
