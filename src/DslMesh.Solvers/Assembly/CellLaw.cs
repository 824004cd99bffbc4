using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A form's C and c at the points of one cell after another: a reused buffer, for one thread.</summary>
internal sealed class CellLaw(Form form)
{
    private readonly int dimension = form.Mesh.Dimension, size = form.Components * form.Mesh.Dimension;
    private double[] moduli = new double[81], reactions = new double[1];
    private (LagrangeElement? Element, int Degree, BasisTable Table) lastRule;

    public Form Form => form;

    public CellValues Geometry { get; } = new(form.Mesh);

    /// <summary>Whether C and c are the same at all points of the last <see cref="Sample"/>.</summary>
    public bool IsUniform { get; private set; }

    /// <summary>Whether the cell at hand is straight, and its C and c are constant.</summary>
    public bool IsPolynomial => Geometry.IsAffine && !form.Varies(Geometry.Cell);

    /// <summary>The rule for the form on the cell at hand. All who use it agree to rounding, so that fluxes balance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public BasisTable Rule(LagrangeElement element) =>
        Rule(2 * element.Degree + Geometry.ExtraDegree + (form.Varies(Geometry.Cell) ? 2 : form.HasReaction ? 0 : -2), element);

    /// <summary>The rule for the source on the cell at hand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BasisTable SourceRule(LagrangeElement element) => Rule(2 * element.Degree + Geometry.ExtraDegree, element);

    /// <summary>The rule for a side.</summary>
    public BasisTable Rule(LagrangeElement element, int side) =>
        BasisTable.OnSide(element, 2 * element.Degree + 2 + Geometry.ExtraDegree, side);

    /// <summary>Prepares the geometry, C and c at the points of a table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sample(BasisTable table)
    {
        Geometry.Sample(table);
        int cell = Geometry.Cell, count = form.Varies(cell) ? table.Count : 1, square = size * size;
        if (reactions.Length < count)
        {
            (moduli, reactions) = (new double[count * square], new double[count]);
        }

        IsUniform = true;
        for (int point = 0; point < count; point++)
        {
            Point position = form.Varies(cell) ? Inside(point) : default;
            Span<double> own = moduli.AsSpan(point * square, square);
            form.Moduli(cell, position, own);
            reactions[point] = form.Reaction(cell, position);
            IsUniform &= point == 0 || (reactions[point] == reactions[0] && own.SequenceEqual(moduli.AsSpan(0, square)));
        }
    }

    /// <summary>Where to ask the user's functions about a point. One on a side moves a little into the cell.</summary>
    public Point Inside(int point)
    {
        (Point position, int side) = (Geometry.Position(point), Geometry.Table.Side);
        position -= side == BasisTable.WholeCell ? default : 1e-8 * Geometry.Size * Geometry.Normal(point);
        return form.Inside(Geometry.Root, Geometry.Cell, position);
    }

    public double Reaction(int point) => reactions[IsUniform ? 0 : point];

    /// <summary>C applied to the gradient of each component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Flux(int point, in Simplex gradients, ref Simplex fluxes) =>
        Apply(moduli.AsSpan(IsUniform ? 0 : point * size * size, size * size), dimension, form.Components, gradients, ref fluxes);

    /// <summary>The same for any C.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(ReadOnlySpan<double> moduli, int dimension, int components, in Simplex gradients, ref Simplex fluxes)
    {
        Span<double> row = [0, 0, 0];
        for (int a = 0, at = 0; a < components; a++)
        {
            for (int axis = 0; axis < dimension; axis++)
            {
                double sum = 0;
                for (int b = 0; b < components; b++, at += dimension)
                {
                    ref readonly Point g = ref gradients[b];
                    sum += moduli[at] * g.X + moduli[at + 1] * g.Y + (dimension == 2 ? 0 : moduli[at + 2] * g.Z);
                }

                row[axis] = sum;
            }

            fluxes[a] = new Point(row[0], row[1], row[2]);
        }
    }

    /// <summary>C between the derivatives along the edges from corner 0: at [a, b, k, l], times a factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AlongEdges(int point, double factor, Span<double> result)
    {
        ref readonly Simplex normals = ref Geometry.Normals(point);
        ReadOnlySpan<double> all = moduli.AsSpan(IsUniform ? 0 : point * size * size, size * size);
        for (int a = 0, at = 0; a < size; a += dimension)
        {
            for (int b = 0; b < size; b += dimension, at += dimension * dimension)
            {
                AlongEdges(all[(a * size + b)..], normals, factor, result[at..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private BasisTable Rule(int degree, LagrangeElement element)
    {
        if (!ReferenceEquals(lastRule.Element, element) || lastRule.Degree != (degree | 1))
        {
            lastRule = (element, degree | 1, BasisTable.InCell(element, degree));
        }

        return lastRule.Table;
    }

    /// <summary>For one pair of components, whose block of C starts here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AlongEdges(ReadOnlySpan<double> c, in Simplex normals, double factor, Span<double> result)
    {
        (int d, int second, int third) = (dimension, size, 2 * size);
        for (int l = 0; l < d; l++)
        {
            (double x, double y, double z) = (factor * normals[l + 1].X, factor * normals[l + 1].Y, factor * normals[l + 1].Z);
            (double alongX, double alongY, double alongZ) = (c[0] * x + c[1] * y, c[second] * x + c[second + 1] * y, 0);
            if (d == 3)
            {
                alongX += c[2] * z;
                alongY += c[second + 2] * z;
                alongZ = c[third] * x + c[third + 1] * y + c[third + 2] * z;
            }

            for (int k = 0; k < d; k++)
            {
                ref readonly Point normal = ref normals[k + 1];
                result[k * d + l] = normal.X * alongX + normal.Y * alongY + normal.Z * alongZ;
            }
        }
    }
}
