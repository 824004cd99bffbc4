namespace DslMesh;

/// <summary>An array of a file that could be the solution.</summary>
internal sealed record FieldEntry(string Name, bool IsOnCells);

/// <summary>A piece of a file whose fields are known, and whose numbers are yet to be read.</summary>
/// <param name="Path">Its file.</param>
/// <param name="Fields">Its fields.</param>
/// <param name="Load">Reads it with one of the fields that are not on cells.</param>
internal sealed record GridSource(string Path, IReadOnlyList<FieldEntry> Fields, Func<string, SolutionGrid> Load)
{
    public bool Has(string field) => Fields.Contains(new FieldEntry(field, IsOnCells: false));
}

/// <summary>Pieces that were written together, and so have the same fields.</summary>
/// <param name="Part">Of several data sets for one part that have the field, the last counts.</param>
/// <param name="Pieces">The pieces that have cells.</param>
internal sealed record GridSet(string Part, IReadOnlyList<GridSource> Pieces);
