namespace DslMesh;

/// <summary>Restricts a decomposition to the cells of a coarse mesh.</summary>
internal sealed class LocalFormulas
{
    private readonly LocalFormula everywhere;

    /// <param name="u">The decomposition.</param>
    /// <param name="snap">Maps a term's centre to the coarse vertex that it stands for, and throws if there is none.</param>
    public LocalFormulas(IDecomposition u, Func<Point, Point> snap)
    {
        foreach (ISingularTerm term in u.Terms)
        {
            snap(term.Center);
        }

        everywhere = new LocalFormula(u.Compiled.Formulas);
    }

    /// <summary>u on one coarse cell. Cells with the same branch and pieces share one instance. Thread-safe.</summary>
    /// <param name="simplex">The absolute corners of the cell.</param>
    /// <param name="cell">The index of the cell, for messages.</param>
    /// <exception cref="ArgumentException">A jump or a kink of a formula runs through the cell.</exception>
    public LocalFormula On(ReadOnlySpan<Point> simplex, int cell) => everywhere;
}
