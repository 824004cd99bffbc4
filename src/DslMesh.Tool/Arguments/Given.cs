using System.CommandLine;

namespace DslMesh.Tool;

/// <summary>The text that the user gave for each option and argument.</summary>
internal sealed class Given(ParseResult parsed)
{
    public bool Has(Option option) => parsed.GetResult(option) is { Implicit: false };

    public string? Text(Option<string> option) => All(option).FirstOrDefault();

    public string[] All(Option option) => [.. parsed.GetResult(option)?.Tokens.Select(token => token.Value) ?? []];

    public string[] All(Argument argument) => [.. parsed.GetResult(argument)?.Tokens.Select(token => token.Value) ?? []];
}
