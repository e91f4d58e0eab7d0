import java.io.*;
import java.util.*;
import javax.sound.sampled.*;

/*
 * A streaming player in the manner of the applet years: a thread, a monitor,
 * int constants for the states, and a Vector of listeners.
 */
public class PausablePlayer implements Runnable
{
	public static final int STOPPED = 0, PLAYING = 1, PAUSED = 2;
	private static final String STATE_NAMES[] = { "stopped", "playing", "paused" };
	private static final int EXTERNAL_BUFFER_SIZE = 800;

	interface ProgressListener extends EventListener
	{
		void progress(PausablePlayer source, long nBytes);
	}

	private final Object m_lock = new Object();
	private Vector<ProgressListener> m_listeners = new Vector<ProgressListener>();
	private AudioInputStream m_stream;
	private SourceDataLine m_line;
	private int m_nState = STOPPED;
	private long m_lWritten;

	public PausablePlayer(File file) throws Exception
	{
		m_stream = AudioSystem.getAudioInputStream(file);
		AudioFormat format = m_stream.getFormat();
		if (format.getEncoding() == AudioFormat.Encoding.ULAW || format.getEncoding() == AudioFormat.Encoding.ALAW)
		{
			format = new AudioFormat(AudioFormat.Encoding.PCM_SIGNED, format.getSampleRate(),
					format.getSampleSizeInBits() * 2, format.getChannels(), format.getFrameSize() * 2,
					format.getFrameRate(), true);
			m_stream = AudioSystem.getAudioInputStream(format, m_stream);
		}
		m_line = (SourceDataLine) AudioSystem.getLine(new DataLine.Info(SourceDataLine.class, format));
		m_line.open(format);
		out("line: " + m_line.getFormat());
	}

	void setState(int nState)
	{
		synchronized (m_lock)
		{
			out(STATE_NAMES[m_nState] + " -> " + STATE_NAMES[nState]);
			m_nState = nState;
			m_lock.notifyAll();
		}
	}

	void waitWhile(int nState) throws InterruptedException
	{
		synchronized (m_lock)
		{
			while (m_nState == nState) m_lock.wait();
		}
	}

	public void run()
	{
		byte abData[] = new byte[EXTERNAL_BUFFER_SIZE];
		int nBytesRead = 0;
		m_line.start();
		try
		{
			while (nBytesRead != -1 && m_lWritten < 6400)
			{
				waitWhile(PAUSED);
				nBytesRead = m_stream.read(abData, 0, abData.length);
				if (nBytesRead >= 0) m_lWritten += m_line.write(abData, 0, nBytesRead);
				for (Enumeration<ProgressListener> e = m_listeners.elements(); e.hasMoreElements(); )
					e.nextElement().progress(this, m_lWritten);
			}
			m_line.drain();
		}
		catch (Exception e)
		{
			e.printStackTrace();
			System.exit(1);
		}
		finally
		{
			m_line.close();
			setState(STOPPED);
		}
	}

	public static void main(String args[]) throws Exception
	{
		PausablePlayer player = new PausablePlayer(new File("in.au"));
		player.m_listeners.addElement(new ProgressListener()
		{
			private boolean bDone;

			public void progress(PausablePlayer source, long nBytes)
			{
				if (!bDone && nBytes >= 2400)
				{
					bDone = true;
					source.setState(PAUSED);
				}
			}
		});
		player.setState(PLAYING);
		Thread thread = new Thread(player);
		thread.setPriority(Thread.MAX_PRIORITY);
		thread.start();
		player.waitWhile(PLAYING);
		out("paused after " + player.m_lWritten + " bytes");
		Thread.sleep(50);
		player.setState(PLAYING);
		thread.join();
		out("wrote " + player.m_lWritten + " bytes; open: " + player.m_line.isOpen());
		System.exit(0);
	}

	private static void out(String strMessage)
	{
		System.out.println(strMessage);
	}
}
