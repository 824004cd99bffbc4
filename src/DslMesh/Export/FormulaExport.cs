namespace DslMesh;

/// <summary>Writes u, its gradient and the source f that makes it a solution, as code for another solver.</summary>
public static class FormulaExport
{
    /// <summary>The code that defines <c>u</c>, <c>grad_u</c> and <c>f</c>.</summary>
    /// <param name="u">A generated decomposition, one from a text, or a sum of them.</param>
    /// <param name="language">What to write.</param>
    /// <param name="options">The equation and the domain.</param>
    /// <param name="notice">Takes remarks, such as that a cut was moved.</param>
    /// <exception cref="ArgumentException">The options do not suit u, or the language cannot hold it.</exception>
    public static string ToCode(
        IDecomposition u, ExportLanguage language, ExportOptions? options = null, Action<string>? notice = null)
    {
        ArgumentNullException.ThrowIfNull(u);
        return ToCode([u], language, options ?? new(), notice ?? (_ => { }));
    }

    /// <summary>The code for a vector field. Row i of <c>grad_u</c> is the gradient of component i.</summary>
    /// <inheritdoc cref="ToCode(IDecomposition, ExportLanguage, ExportOptions?, Action{string}?)"/>
    public static string ToCode(
        IVectorDecomposition u, ExportLanguage language, ExportOptions? options = null, Action<string>? notice = null)
    {
        ArgumentNullException.ThrowIfNull(u);
        return ToCode(u.Components, language, options ?? new(), notice ?? (_ => { }));
    }

    internal static string ToCode(
        IReadOnlyList<IDecomposition> components, ExportLanguage language, ExportOptions options, Action<string> notice)
    {
        Language writer = language switch
        {
            ExportLanguage.C => new CLanguage(),
            ExportLanguage.NumPy => new NumPyLanguage(),
            ExportLanguage.Ufl => new UflLanguage(),
            ExportLanguage.MuParser => new MuParserLanguage(),
            _ => throw new ArgumentOutOfRangeException(nameof(language), language, "This is no language."),
        };
        int dimension = components[0].Dimension;
        if (options.Mesh is { } mesh && mesh.Dimension != dimension)
        {
            throw new ArgumentException(Invariant($"u is {dimension}D, but the mesh is {mesh.Dimension}D."), nameof(options));
        }

        try
        {
            var sheet = new Sheet(dimension, writer.NamesParts);
            var u = new ExportedField(sheet, components, options, notice);
            var equation = new ExportedEquation(sheet, u, options, notice);
            int[] shape = components.Count == 1 ? [] : [dimension];
            int[] indices = [.. Enumerable.Range(0, components.Count)];
            return writer.Write(new ExportedFile(
                sheet, [.. u.Comments, .. equation.Comments], u.HasBanks,
                [
                    new("u", shape, [.. indices.Select(u.Value)]),
                    new("grad_u", [.. shape, dimension], [.. indices.SelectMany(u.Gradient)]),
                    new("f", shape, [.. indices.Select(equation.Source)]),
                ]));
        }
        catch (InsufficientExecutionStackException failure)
        {
            throw new ArgumentException("u is too long a chain of operations to export; export its parts one by one.", failure);
        }
    }
}
