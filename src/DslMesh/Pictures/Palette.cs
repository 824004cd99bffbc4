namespace DslMesh;

/// <summary>The colours of pictures, as 0xRRGGBB.</summary>
internal static class Palette
{
    public const int Plain = 0xEEF2F7, Ink = 0x1F2A3A, Mark = 0xD9480F, Paper = 0xFFFFFF;

    private static readonly int[] Groups = [0xB9D8F2, 0xFBD3A3, 0xBFE3B4, 0xF4B9C2, 0xD5C6EC, 0xF3EBA0, 0xA9E2DD, 0xDCC3AE];

    /// <summary>From dark to light, so that it keeps its order in grey and for the colour-blind.</summary>
    private static readonly int[] Ramp = [0x3D2C7D, 0x2F6B9E, 0x24A094, 0x7CCB62, 0xF9E73A];

    public static int OfGroup(int index) => Blend(Groups[index % Groups.Length], Ink, 0.14 * (index / Groups.Length % 3));

    /// <summary>The colour of a value from 0 to 1.</summary>
    public static int OfValue(double fraction)
    {
        double place = fraction * (Ramp.Length - 1);
        int below = Math.Min((int)place, Ramp.Length - 2);
        return Blend(Ramp[below], Ramp[below + 1], place - below);
    }

    public static int Blend(int from, int to, double fraction)
    {
        return Channel(16) | Channel(8) | Channel(0);

        int Channel(int shift) => (int)(double.Lerp((from >> shift) & 255, (to >> shift) & 255, fraction) + 0.5) << shift;
    }
}
