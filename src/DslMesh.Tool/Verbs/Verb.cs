using System.CommandLine;

namespace DslMesh.Tool;

/// <summary>What a verb prints on standard output, and how the process ends.</summary>
internal sealed record Reply(string Text, int ExitCode = 0);

/// <summary>A verb of the command. <see cref="CommandLine"/> adds the options of a problem and --json to each.</summary>
internal abstract class Verb(string name, string description)
{
    public string Name => name;

    public string Description => description;

    /// <summary>Its own arguments and options, in the order of the help.</summary>
    public abstract IEnumerable<Symbol> Symbols { get; }

    /// <summary>Lines for the help, without the verb. The first also stands in the help of the command.</summary>
    public abstract IEnumerable<string> Examples { get; }

    /// <summary>The error for a positional argument that is missing or empty.</summary>
    public virtual string MissingArgument => "Name the mesh to read.";

    /// <summary>What the options put in place of a positional argument that is left out; null if it is needed.</summary>
    public virtual string? ImpliedArgument(Given given) => null;

    /// <exception cref="UsageException">The arguments are wrong.</exception>
    public abstract Reply Run(Invocation call);
}
