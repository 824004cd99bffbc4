using System.CommandLine;

namespace DslMesh.Tool;

/// <summary>Makes options. They hold text, which <see cref="Values"/> reads, so that every error is in our words.</summary>
internal static class Options
{
    public static Option<string> Output(string description, bool isRequired = true) =>
        new("--output", "-o") { HelpName = "OUT", Description = description, Required = isRequired };

    public static Option<string> Single(string name, string value, string description, bool isRequired = false) =>
        new(name) { HelpName = value, Description = description, Required = isRequired };

    public static Option<string[]> Repeated(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description + " Repeatable.", Arity = ArgumentArity.OneOrMore };

    public static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };
}
