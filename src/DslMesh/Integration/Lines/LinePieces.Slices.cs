namespace DslMesh;

// For pieces that a line runs through or passes closely, which halving would never leave behind. Two planes through the line cut
// them into quadrants. In each, a linear function measures the distance within a factor of √2, and slabs follow its levels.
internal sealed partial class LinePieces<TDim>
{
    private const double MostOpeningToHalve = 12, SlabRatio = 2.5;

    /// <summary>A part needs slicing again only if it is a sliver that rounding has moved. Then the rules decide.</summary>
    private const int MostSlicings = 2;

    private int slicings;

    private void AddInQuadrants(in Piece piece, ReadOnlySpan<double> fields, SingularLine line, int halvings, int splits = 0)
    {
        var section = new CrossSection(line, piece);
        Span<double> corners = stackalloc double[16];

        // Each plane crosses four edges at most, unless rounding leaves a new corner beside it.
        for (int pair = 0; pair < 2 * 16 && splits < 10; pair++)
        {
            (int plane, int a, int b) = (pair / 16, pair / 4 % 4, pair % 4);
            (double below, double above) = (section.Side(a, plane), section.Side(b, plane));
            if (below < 0 && above > 0)
            {
                double[] partFields = integrand.Fields.Borrow();
                foreach (int moved in (ReadOnlySpan<int>)[a, b])
                {
                    corners.Clear();
                    corners[0] = corners[5] = corners[10] = corners[15] = 1;
                    (corners[(4 * moved) + a], corners[(4 * moved) + b]) = (above / (above - below), below / (below - above));
                    if (TryPart(piece, corners, fields, partFields, out Piece part))
                    {
                        AddInQuadrants(part, partFields, line, halvings, splits + 1);
                    }
                }

                integrand.Fields.Return(partFields);
                return;
            }
        }

        AddInSlabs(piece, fields, section, halvings);
    }

    private void AddInSlabs(in Piece piece, ReadOnlySpan<double> fields, in CrossSection section, int halvings)
    {
        Span<double> levels = stackalloc double[4];
        double lowest = double.PositiveInfinity;
        for (int corner = 0; corner < 4; corner++)
        {
            levels[corner] = Math.Abs(section.Side(corner, 0)) + Math.Abs(section.Side(corner, 1));
            lowest = levels[corner] > 0 ? Math.Min(lowest, levels[corner]) : lowest;
        }

        var slabs = new Slabs(levels, 1e-6 * lowest);
        if (section.Opening <= MostOpeningToHalve || slabs.Bottom == slabs.Top)
        {
            Add(piece, fields, halvings);
            return;
        }

        double[] partFields = integrand.Fields.Borrow();
        for (double low = slabs.Bottom, high; low < slabs.Top; low = high)
        {
            high = slabs.End(low, low == 0 ? slabs.Top : SlabRatio * low);
            for (ReadOnlySpan<double> parts = slabs.Between(low, high); !parts.IsEmpty; parts = parts[16..])
            {
                if (TryPart(piece, parts[..16], fields, partFields, out Piece part))
                {
                    Add(part, partFields, halvings);
                }
            }
        }

        integrand.Fields.Return(partFields);
    }

    /// <summary>Whether a part is so flat that its volume counts for nothing, and is mostly rounding.</summary>
    private static bool IsSliver(in Piece piece, in CrossSection section)
    {
        double slenderness = section.Span / piece.Corners.Extent(3);
        return !(Math.Abs(piece.Corners.Normalised(3).SignedVolume(3))
            > 1e-12 * slenderness * (section.Line.IsExact ? slenderness : 1));
    }

    /// <summary>Rounding can leave a sliver with no volume.</summary>
    private bool TryPart(
        in Piece piece, ReadOnlySpan<double> corners, ReadOnlySpan<double> fields, Span<double> partFields, out Piece part)
    {
        part = integrand.Fields.Part(piece, corners, fields, partFields);
        part.Cuts++;
        return Math.Abs(part.Corners.Normalised(3).SignedVolume(3)) > 1e-100;
    }
}
