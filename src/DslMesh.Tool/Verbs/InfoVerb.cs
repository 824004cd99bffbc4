using System.CommandLine;

namespace DslMesh.Tool;

internal sealed class InfoVerb() : MeshVerb("info", "Show the size, groups, shape quality and singular points of a mesh.")
{
    public override IEnumerable<Symbol> Symbols => [Input, Report];

    public override IEnumerable<string> Examples => ["part.msh", "part.msh --coefficient steel=50 --neumann crack --json"];
}
