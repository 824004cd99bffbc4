namespace DslMesh;

/// <summary>Tells terms at points from terms along lines.</summary>
internal static class TermKinds
{
    public static List<ISingularTerm> AtPoints(this IEnumerable<ISingularTerm> terms) =>
        new List<ISingularTerm>(terms).FindAll(term => term.Axis is null);

    /// <param name="u">The function.</param>
    /// <param name="reason">What holds for points only, and what to do instead.</param>
    /// <exception cref="ArgumentException">u has a term along a line.</exception>
    public static void RefuseLines(IDecomposition u, string reason)
    {
        if (u.Terms.FirstOrDefault(term => term.Axis is not null) is { } line)
        {
            throw new ArgumentException($"u is singular along a line ({line}), but {reason}", nameof(u));
        }
    }
}
