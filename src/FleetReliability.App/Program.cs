using System.Text;
using FleetReliability.App;

// The console's own writer passes a long result on in pieces of 256 characters.
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
Console.SetOut(new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding, 1 << 16) { AutoFlush = true });
return await CommandLine.RunAsync(args, Console.Out, Console.Error);
