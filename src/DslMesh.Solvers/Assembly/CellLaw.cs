using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A form's C and c at the points of one cell after another: a reused buffer, for one thread.</summary>
internal sealed class CellLaw(Form form)
{
    private readonly int dimension = form.Mesh.Dimension, size = form.Components * form.Mesh.Dimension;
    private double[] moduli = new double[81], reactions = new double[1];

    public Form Form => form;

    public CellValues Geometry { get; } = new(form.Mesh);

    /// <summary>Whether C and c are the same at all points of the last <see cref="Sample"/>.</summary>
    public bool IsUniform { get; private set; }

    /// <summary>Whether the cell at hand is straight, and its C and c are constant.</summary>
    public bool IsPolynomial => Geometry.IsAffine && !form.Varies(Geometry.Cell);

    /// <summary>The rule for the form on the cell at hand. All who use it agree to rounding, so that fluxes balance.</summary>
    public BasisTable Rule(LagrangeElement element) => BasisTable.InCell(
        element, 2 * element.Degree + Geometry.ExtraDegree + (form.Varies(Geometry.Cell) ? 2 : form.HasReaction ? 0 : -2));

    /// <summary>The same for a side.</summary>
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
        if (size == dimension)
        {
            AlongEdges(moduli.AsSpan(IsUniform ? 0 : point * size * size, size * size), normals, factor, result);
            return;
        }

        if (form.IsScalar(Geometry.Cell))
        {
            for (int k = 0; k < dimension; k++)
            {
                for (int l = 0; l <= k; l++)
                {
                    result[k * dimension + l] = result[l * dimension + k] =
                        factor * moduli[0] * Point.Dot(normals[k + 1], normals[l + 1]);
                }
            }

            return;
        }

        Simplex fluxes = default;
        for (int b = 0, components = form.Components; b < components; b++)
        {
            for (int l = 0; l < dimension; l++)
            {
                Simplex gradients = default;
                gradients[b] = factor * normals[l + 1];
                Flux(point, gradients, ref fluxes);
                for (int a = 0; a < components; a++)
                {
                    for (int k = 0; k < dimension; k++)
                    {
                        result[((a * components + b) * dimension + k) * dimension + l] = Point.Dot(normals[k + 1], fluxes[a]);
                    }
                }
            }
        }
    }

    /// <summary>The same for one component, which is most of the work on a curved cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AlongEdges(ReadOnlySpan<double> c, in Simplex normals, double factor, Span<double> result)
    {
        Matrix3 tensor = dimension == 2
            ? new(new Point(c[0], c[1]), new Point(c[2], c[3]), default)
            : new(new Point(c[0], c[1], c[2]), new Point(c[3], c[4], c[5]), new Point(c[6], c[7], c[8]));
        for (int l = 0; l < dimension; l++)
        {
            Point flux = factor * (tensor * normals[l + 1]);
            for (int k = 0; k < dimension; k++)
            {
                result[k * dimension + l] = Point.Dot(normals[k + 1], flux);
            }
        }
    }
}
