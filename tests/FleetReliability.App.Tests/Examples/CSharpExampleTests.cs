using System.Runtime.InteropServices;
using FleetReliability.Statistics.Fitting;
using FleetReliability.Testing;
using FleetReliability.Warranty;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FleetReliability.App.Tests.Examples;

/// <summary>Each is the whole of a console program that sees the public API of the two libraries.</summary>
public class CSharpExampleTests
{
    // What a console project has without asking.
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private static readonly string[] Libraries =
        [typeof(LifeModel).Assembly.Location, typeof(FleetAnalysis).Assembly.Location];

    public static TheoryData<string> Places => Example.PlacesOf("csharp");

    [Theory]
    [MemberData(nameof(Places))]
    public async Task It_compiles_without_a_warning_and_prints_figures(string place)
    {
        using var scratch = new Scratch();
        var program = scratch.PathOf("Example.dll");

        var diagnostics = Compilation(Example.At(place)).Emit(program).Diagnostics;
        var complaints = diagnostics.Where(found => found.Severity >= DiagnosticSeverity.Warning);
        Faults.AssertNone(complaints.Select(complaint => complaint.ToString()));
        AddRuntimeFiles(scratch);
        var printed = await new Launch(["dotnet", program], scratch.Folder).RunAsync([]);

        Assert.Matches(@"\d", printed);
        Assert.DoesNotContain("NaN", printed, StringComparison.Ordinal);
    }

    private static CSharpCompilation Compilation(Example example)
    {
        var framework = Directory.GetFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System.*.dll")
            .Where(path => !path.EndsWith(".Native.dll", StringComparison.Ordinal));
        var source = $"#line {example.Line + 1} \"{example.Page}\"\n{example.Text}";
        return CSharpCompilation.Create(
            "Example",
            [CSharpSyntaxTree.ParseText(ImplicitUsings), CSharpSyntaxTree.ParseText(source)],
            framework.Concat(Libraries).Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable));
    }

    private static void AddRuntimeFiles(Scratch scratch)
    {
        // The libraries' own dependencies lie beside them.
        foreach (var assembly in Directory.GetFiles(AppContext.BaseDirectory, "*.dll"))
        {
            File.Copy(assembly, scratch.PathOf(Path.GetFileName(assembly)));
        }

        File.WriteAllText(scratch.PathOf("Example.runtimeconfig.json"), $$"""
            {
              "runtimeOptions": {
                "framework": { "name": "Microsoft.NETCore.App", "version": "{{Environment.Version}}" },
                "configProperties": { "System.Globalization.Invariant": true }
              }
            }
            """);
    }
}
