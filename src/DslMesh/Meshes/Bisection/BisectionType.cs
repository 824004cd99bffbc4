namespace DslMesh;

/// <summary>
/// How a tetrahedron (v0, v1, v2, v3) is bisected. It is cut at the midpoint m of v0 v1, and its type says which edges the faces
/// opposite v1 and v0 will have cut: type 0 has v0 v2 and v1 v3; types 1 and 2 have v0 v2 and v1 v2. These three are Maubach's,
/// and follow each other in turn. The others are Arnold, Mukherjee and Pouly's; only coarse cells have them.
/// </summary>
internal static class BisectionType
{
    /// <summary>v0 v2 and v2 v3.</summary>
    public const int Mixed = 3;

    /// <summary>v2 v3 in both faces.</summary>
    public const int Opposite = 2 * Mixed;

    /// <summary>
    /// The type after some bisections. The numbers are chosen so that all but types 1 and 2 have children of type 1.
    /// </summary>
    public static int After(int type, int bisections) => bisections == 0 ? type : (type + bisections) % 3;

    /// <summary>Whether a child is that of type 0 with its corners 0 and 2 exchanged.</summary>
    public static bool Turns(int type, bool isSecond) => type == Opposite || (type == Mixed && isSecond);

    /// <summary>The vertices of a child of a triangle or a tetrahedron.</summary>
    public static int[] Child(int[] v, int type, bool isSecond, int middle)
    {
        int[] child = !isSecond ? [v[0], .. v[2..], middle]
            : v.Length == 4 && type % 3 == 0 ? [v[1], v[3], v[2], middle]
            : [.. v[1..], middle];
        return Turns(type, isSecond) ? [child[2], child[1], child[0], middle] : child;
    }
}
